Rails.application.routes.draw do
  root "products#index"
  resources :products, only: %i[index update]
  get "catalog", to: "articles#catalog"
  resources :articles, only: %i[index show create update destroy]
  resources :orders, only: %i[new show update]
  resources :recipes, only: %i[new show create update]
end
