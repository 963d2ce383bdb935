Rails.application.routes.draw do
  root "products#index"
  resources :products, only: %i[index update]
  resources :orders, only: %i[new show update]
end
